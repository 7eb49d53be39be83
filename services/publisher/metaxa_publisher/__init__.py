"""The publisher serves harvested records over OAI-PMH, in folders of XML and as deliveries.

Start with publishing/publications.py for what is published, and work.py for how it is kept current.
"""
