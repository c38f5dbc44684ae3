"""From bytes to documents, sentences and tokens.

In go a file (`files`, with a module of `readers` for each format) or a message (`message`). Out come a `Document`, then
its passages (`splitter`) and their tokens (`tokens`). On the way a web page loses all but its article (`web`), markup
and running headers go (`hypertext`, `markdown`, `pages`), characters and broken words are mended (`cleanup`), and the
text is cut into blocks (`layout`) and sentences (`sentences`). Each change is an edit that remembers its place
(`edits`), so offsets always count in the text as it was sent:

    <p>Bank obniżył <b>sto&shy;py</b> proc. Raty spadną.</p>   gives   Bank obniżył stopy proc. | Raty spadną.

and "stopy" is at 19 to 29. Nothing here imports a later layer.
"""
