"""What can be learnt of any milled upright that has an element model: its life, and where its metal does most."""
