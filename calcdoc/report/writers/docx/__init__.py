"""Writes a document as a Word file. Its XML is written as text, in the order of elements that the schema demands."""
