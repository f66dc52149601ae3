"""The files in which thesauri, authority records and class tables come."""
