"""One module for each format of file. Its `read` takes a `Source` and gives the documents as it comes to them.

A bad row, item or message is an `InputError` in its place, and the rest go on; a file that cannot be read at all raises
one. `mianownik.text.files` chooses the module and imports it only then, so a format's library costs nothing until it
is needed. `source`, `rows` and `zipped` hold what several formats share.
"""
