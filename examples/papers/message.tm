# Can B see half of A's transaction?
shared x, y
thread A { atomic isolated { x = 1; y = 1 } }
thread B { a = x; b = y }
exists B.a == 1 && B.b == 0
