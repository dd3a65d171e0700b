"""From a trace to a document that has no format, and a small writer for each format."""
