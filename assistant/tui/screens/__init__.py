"""The screens. `registry` lists those of the navigation bar."""
