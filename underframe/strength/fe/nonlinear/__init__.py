"""Plasticity and large displacement, followed step by step."""
