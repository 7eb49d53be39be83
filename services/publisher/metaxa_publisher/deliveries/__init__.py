"""The hand-over of one harvest of one source to a system downstream."""
