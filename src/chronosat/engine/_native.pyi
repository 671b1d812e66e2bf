from .door.engine import Engine as Engine
from .door.models import Enumeration as Enumeration
