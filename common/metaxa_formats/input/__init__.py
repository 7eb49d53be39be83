"""From files and archives to streams of text, rows and blocks, as people really save them."""
