"""Numbers as every screen shows them."""


def percent(probability: float) -> str:
    """Four columns wide. It never claims certainty, and never shows a possible thing as 0%."""
    return f"{min(probability, 0.99):4.0%}" if probability >= 0.005 else " <1%"
