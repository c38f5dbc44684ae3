"""What aiokafka lacks or gets wrong, mended where it has no public way in.

No other package touches its private parts. tests/streams/test_wire.py fails when one that is used here changes.
"""
