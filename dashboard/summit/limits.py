"""How much one server holds, and how long it waits."""

MAX_ROOMS = 500
MAX_ROOMS_PER_TEACHER = 30
#: In one day. Whoever has drawn many keys still has one address.
MAX_ROOMS_PER_ADDRESS = 100
#: For a game that nobody has joined or played.
IDLE_DAYS = 30
MAX_PLAYERS = 60
MAX_NAME_LENGTH = 20
MAX_TIMER_SECONDS = 3600
#: In one minute. A whole school may be behind one address.
WRONG_CODES_PER_BROWSER = 5
WRONG_CODES_PER_ADDRESS = 60
