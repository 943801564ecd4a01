package dev.ninelives.harness.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
  @ParameterizedTest
  @ValueSource(strings = {"tests", "com/shop"})
  void fileInPackageFindsTheFilesBesideIt(String place, @TempDir Path root) throws IOException {
    Path folder = Files.createDirectories(root.resolve(place));
    Files.writeString(folder.resolve("Item.java"), "package com.shop; class Item {}");
    Path cart =
        Files.writeString(folder.resolve("Cart.java"), "package com.shop; class Cart { Item i; }");

    try (WorkFolder work = new WorkFolder()) {
      Sources.Compiled compiled = new Sources(work).compile(cart, List.of(), List.of(), "test");

      assertThat(compiled.className()).isEqualTo("com.shop.Cart");
      assertThat(Path.of(compiled.classFolder(), "com/shop/Item.class")).exists();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.sql.Connection", "org.junit.jupiter.api.Test"})
  void fileMayUseMoreThanTheLikelyPartOfTheClassPath(String type, @TempDir Path folder)
      throws IOException {
    Path cart = Files.writeString(folder.resolve("Cart.java"), "class Cart { " + type + " used; }");

    try (WorkFolder work = new WorkFolder()) {
      Sources.Compiled compiled =
          new Sources(work).compile(cart, List.of(), ClassPaths.ofThisJvm(), "test");

      assertThat(Path.of(compiled.classFolder(), "Cart.class")).exists();
    }
  }
}
