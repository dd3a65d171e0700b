"""The methods of research papers, which are not normative."""
