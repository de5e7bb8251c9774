"""Earth's presets in a teacher's words."""

#: By preset, in the order of the menu: its name, and a line on it.
SCENARIOS = {
    "voters": (
        "Voters decide",
        "Elections decide how much each government cares about the rest of the world.",
    ),
    "current-policies": (
        "Today's policies",
        "Today's carbon prices stay as they are, until you change them.",
    ),
    "below-2k": (
        "A price to stay under 2 °C",
        "One carbon price everywhere: 90 $ per tonne in 2030, 210 in 2050 and 500 in 2100.",
    ),
    "nash": ("Each for itself", "Each government looks after its own people alone."),
    "cooperation": ("All cooperate", "Each government counts the harm that it does everywhere."),
    "walkout": ("One walks out", "All cooperate, until the United States stops in 2035."),
    "high-price": (
        "A sudden high price",
        "Damage is high and governments start out keen, so prices jump. Voters feel the bill.",
    ),
    "dividend": (
        "A high price, paid back",
        "The same jump in prices, but the money goes back to people, the same to each.",
    ),
    "silent-majority": (
        "The silent majority speaks",
        "By 2030 people learn how many others are willing to pay.",
    ),
    "club": (
        "A climate club",
        "Members keep a minimum carbon price, and put a levy of 10 % on goods from outsiders.",
    ),
    "club-without-levy": (
        "A club without a levy",
        "All start in a club with a minimum carbon price, and nothing holds them in it.",
    ),
    "fund": (
        "A fund for poorer blocs",
        "From 2030 all pay 0.5 % of their output into a fund that the poorer blocs draw on.",
    ),
    "short-horizon": ("Short-sighted governments", "Governments look only 20 years ahead."),
    "long-horizon": ("Far-sighted governments", "Governments look 150 years ahead."),
}
