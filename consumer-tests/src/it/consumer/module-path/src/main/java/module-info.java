module com.example {
  requires dev.opaline.@readme.engine@;
}
