# Owner makes x private and then writes it plainly. Can Writer's commit land on top of that?
shared private = 0, x = 0
thread Owner {
  atomic { private = 1 }
  x = 1
}
thread Writer {
  atomic { p = private; if p == 0 { x = 42 } }
}
exists x == 42
