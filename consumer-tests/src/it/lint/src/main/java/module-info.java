module com.example {
  requires dev.opaline.tl2;
}
