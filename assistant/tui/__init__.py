"""The Textual application."""

import os

# Textual's parser of the Kitty keyboard protocol garbles an IME commit of five or more characters.
# It reads this switch when it is first imported.
os.environ["TEXTUAL_DISABLE_KITTY_KEY"] = "1"
# An answer waits for the next frame. Nothing is drawn while nothing changes, so more frames cost nothing.
os.environ.setdefault("TEXTUAL_FPS", "240")
