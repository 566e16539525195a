#include "teller.h"

namespace bank {

bool Teller::transfer(Account& from, Account& to, Cents amount) {
  if (!from.covers(amount)) {
    ++refused_;
    return false;
  }
  from.book(day_, -amount, "to " + to.owner());
  to.book(day_, amount, "from " + from.owner());
  return true;
}

}  // namespace bank
