from .door.engine import Engine as Engine
from .door.exchange import Exchange as Exchange
from .door.exchange import flatten as flatten
from .door.models import Enumeration as Enumeration
