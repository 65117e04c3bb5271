# x and y are always equal. Can an attempt that will be rolled back ever see them differ?
shared x, y
thread Writer {
  atomic { x = 1; y = 1 }
}
thread Reader {
  atomic { a = x; b = y; if a != b { fault } }
}
exists fault
