from .door.engine import Engine as Engine
