open module com.example {
  requires dev.opaline.junit;
}
