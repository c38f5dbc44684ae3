"""The terminology of a corpus: from many records to a ranked, reviewed glossary.

corpus.py counts the concepts of all the records, and rivals.py merges a wrong base form into the right one: "krzywa
podaż" into "krzywa podaży". ranking.py orders the terms against a reference, review.py keeps a person's decisions, and
entries.py gives each accepted term all its forms, for export/.
"""
