"""underframe list"""


def list_designs() -> None:
    """List the shipped designs."""
    from underframe.assemblies import SHIPPED

    width = max(map(len, SHIPPED))
    for name, shipped in SHIPPED.items():
        print(f"{name:<{width}}  {shipped.summary}")
