"""The files of one workspace, opened. Only the services of this package see them all together."""

from assistant.storage.resources import Resources


class Stores(Resources):
    """`folder`, `settings`, `dictionary` and, opened when first used, `collection`."""
