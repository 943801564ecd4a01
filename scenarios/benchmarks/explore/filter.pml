/* Filter.java, with one transition for each of its steps and dead locals zeroed.
 * N processes enter ENTRIES times in each life, under at most B independent crashes.
 */
mtype = { RISE, COME, READ_LEVEL, READ_LAST, LEAVE, RELEASE, DONE };
byte levels[N], lastToCome[N], crashes, inside;
#define NEXT(from) ((from) == _pid -> (from) + 1 : (from))

inline pass_other() {
  other = NEXT(other + 1);
  if
  :: other < N -> pc = READ_LEVEL
  :: other >= N && level + 1 < N -> other = 0; level++; pc = RISE
  :: else -> assert(inside == 0); inside++; other = 0; level = 1; pc = LEAVE
  fi
}

active [N] proctype process() {
  mtype pc = RISE;
  byte entry, other, level = 1;
end:
  do
  :: d_step { pc == RISE -> levels[_pid] = level; pc = COME }
  :: d_step { pc == COME -> lastToCome[level] = _pid; other = NEXT(0); pc = READ_LEVEL }
  :: d_step { pc == READ_LEVEL -> if :: levels[other] >= level -> pc = READ_LAST :: else -> pass_other() fi }
  :: d_step { pc == READ_LAST -> if :: lastToCome[level] == _pid -> pc = READ_LEVEL :: else -> pass_other() fi }
  :: d_step { pc == LEAVE -> inside--; pc = RELEASE }
  :: d_step { pc == RELEASE -> levels[_pid] = 0; entry++;
              if :: entry == ENTRIES -> entry = 0; pc = DONE :: else -> pc = RISE fi }
  :: d_step { crashes < B -> crashes++; inside = (pc == LEAVE -> 0 : inside);
              entry = 0; other = 0; level = 1; pc = RISE }
  od
}
