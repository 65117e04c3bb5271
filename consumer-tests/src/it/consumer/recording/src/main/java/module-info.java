module com.example {
  requires dev.opaline.recorder;
}
