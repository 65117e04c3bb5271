@guide.kotlin@

fun main() {
  transfer()
  everydayCalls()
}
