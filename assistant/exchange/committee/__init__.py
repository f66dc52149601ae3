"""The round trip of a candidate list to a committee: a workbook out, and its filled-in copies back as answers."""
