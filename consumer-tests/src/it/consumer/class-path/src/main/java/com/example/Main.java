package com.example;

import dev.opaline.*;
import dev.opaline.@readme.engine@.*;

final class Main {
  public static void main(String[] args) {
@readme.example@
    String path = Stm.class.getModule().isNamed() ? "module path" : "class path";
    System.out.println("saved " + savings.get() + " of " + total + " on the " + path);
  }
}
