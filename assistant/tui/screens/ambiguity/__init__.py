"""The screen for doubtful attachments and segmentations."""
