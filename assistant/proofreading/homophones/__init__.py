"""Wrong kana-kanji conversions."""
