int issued;

/*@ assigns issued;
    ensures issued == \old(issued) + 1;
    ensures \result == issued; */
int next_ticket(void) {
  issued = issued + 1;
  return issued;
}

/*@ assigns issued;
    ensures \result == 1; */
int gap(void) {
  return next_ticket() - next_ticket();
}
