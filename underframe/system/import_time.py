"""When the package was first imported."""

import time

IMPORTED_AT = time.time()
