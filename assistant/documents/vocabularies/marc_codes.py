"""The codes that the reader and the writer of MARC 21 authority records share."""

from assistant.model.records.values import LinkRelation

NOTATION_SOURCES = {"NDC": "njb", "NDC8": "njb/08", "NDC9": "njb/09", "NDC10": "njb/10", "NDLC": "kktb"}
"""For $2 of field 065, from the Library of Congress's list of classification schemes."""
LINK_CODES: dict[LinkRelation, str] = {"same": "EQ", "close": "~EQ", "broader": "BM", "narrower": "NM", "related": "RM"}
"""For $4 of the 7XX fields: the mapping tags of ISO 25964."""
REFERENCE_KINDS = {"spellings": "異表記", "abbreviations": "略語", "english": "英語", "one_way": "一方向の同義語"}
"""For $i of the 4XX fields."""
OTHER_LANGUAGE = "外国語"
