/* Bakery.java, with one transition for each of its steps and dead locals zeroed.
 * N processes enter ENTRIES times in each life, under at most B independent crashes.
 */
mtype = { RESET, CHOOSE, SCAN, DRAW, CHOSEN, AWAIT_CHOICE, AWAIT_TURN, LEAVE, RELEASE, DONE };
bit choosing[N];
byte ticket[N], crashes, inside;
#define NEXT(from) ((from) == _pid -> (from) + 1 : (from))

active [N] proctype process() {
  mtype pc = RESET;
  byte entry, other, mine;
end:
  do
  :: d_step { pc == RESET -> ticket[_pid] = 0; pc = CHOOSE }
  :: d_step { pc == CHOOSE -> choosing[_pid] = 1; other = NEXT(0); pc = SCAN }
  :: d_step { pc == SCAN -> mine = (ticket[other] > mine -> ticket[other] : mine);
              other = NEXT(other + 1);
              if :: other >= N -> other = 0; mine = mine % HIGHEST + 1; pc = DRAW :: else -> skip fi }
  :: d_step { pc == DRAW -> ticket[_pid] = mine; pc = CHOSEN }
  :: d_step { pc == CHOSEN -> choosing[_pid] = 0; other = NEXT(0); pc = AWAIT_CHOICE }
  :: d_step { pc == AWAIT_CHOICE && !choosing[other] -> pc = AWAIT_TURN }
  :: d_step { pc == AWAIT_TURN &&
              (ticket[other] == 0 || ticket[other] > mine || (ticket[other] == mine && other > _pid)) ->
              other = NEXT(other + 1);
              if
              :: other >= N -> assert(inside == 0); inside++; other = 0; mine = 0; pc = LEAVE
              :: else -> pc = AWAIT_CHOICE
              fi }
  :: d_step { pc == LEAVE -> inside--; pc = RELEASE }
  :: d_step { pc == RELEASE -> ticket[_pid] = 0; entry++;
              if :: entry == ENTRIES -> entry = 0; pc = DONE :: else -> pc = CHOOSE fi }
  :: d_step { crashes < B -> crashes++; inside = (pc == LEAVE -> 0 : inside);
              entry = 0; other = 0; mine = 0; pc = RESET }
  od
}
