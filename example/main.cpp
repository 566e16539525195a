#include <iostream>

#include "statement.h"
#include "teller.h"

int main() {
  bank::Account ada("Ada", 5000);
  bank::Account bob("Bob", 0);
  ada.deposit(1, 2000);

  bank::Teller teller;
  teller.closeDay();
  teller.transfer(ada, bob, 4500);
  teller.transfer(bob, ada, 9000);

  bank::Statement(ada).print(std::cout);
  if (!bob.isOverdrawn(100)) std::cout << "Bob received " << income(bob) << '\n';
  std::cout << bank::Audit().refusalsPerDay(teller) << " refusals a day\n";
}
