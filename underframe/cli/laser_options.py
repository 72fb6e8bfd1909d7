"""The options that `flatten` and `nest` share with the [shop] table."""

from typing import TYPE_CHECKING, Annotated

import typer

from underframe.model.errors import InputError

if TYPE_CHECKING:
    from underframe.model.keys.shop import Shop

DxfVersion = Annotated[str, typer.Option(metavar="VERSION", help="Of the files written: R12, or R2000 to R2018.")]


def shop_with(**options: object) -> "Shop":
    from pydantic import ValidationError

    from underframe.model.keys.shop import Shop

    try:
        return Shop.model_validate(options)
    except ValidationError as error:
        fault = error.errors()[0]
        option = str(fault["loc"][0]).replace("_", "-")
        raise InputError(f"--{option}: {fault['msg'].removeprefix('Value error, ')}.") from error
