"""What every rear underrun barrier shares: the keys, rules, virtual test and approval table of UN Regulation 58."""
