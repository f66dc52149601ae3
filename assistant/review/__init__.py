"""What a person does with a workspace, without a terminal."""
