"""What the writer and the reader of SKOS agree on."""

SKOS = "http://www.w3.org/2004/02/skos/core#"
NOT_AN_ENTRY = "Named as a broader term; not an entry of the dictionary."
