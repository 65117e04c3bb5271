# Writer hands x on after its one access, and then aborts. Can Reader commit what it saw?
shared x
thread Writer {
  atomic uses x:1 { x = 7; abort }
}
thread Reader {
  atomic uses x:1 { seen = x }
}
exists Reader.seen == 7
