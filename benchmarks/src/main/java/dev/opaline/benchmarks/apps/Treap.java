package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Peer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** A sorted map whose links are refs. A node's priority is a hash of its key. */
final class Treap<T, R, V> {
  private record Node<R, V>(int key, V value, R left, R right) {
    R towards(int other) {
      return other < key ? left : right;
    }
  }

  private final Peer<T, ?, R> peer;
  private final R root;

  Treap(Peer<T, ?, R> peer) {
    this.peer = peer;
    root = peer.link();
  }

  @Nullable
  V get(T tx, int key) {
    Node<R, V> node = at(tx, root);
    while (node != null && node.key != key) {
      node = at(tx, node.towards(key));
    }
    return node == null ? null : node.value;
  }

  /** The key must be absent. */
  void insert(T tx, int key, V value) {
    R link = root;
    Node<R, V> node = at(tx, link);
    while (node != null && priority(node.key) > priority(key)) {
      link = node.towards(key);
      node = at(tx, link);
    }
    Node<R, V> made = new Node<>(key, value, peer.link(), peer.link());
    peer.point(tx, link, made);
    split(tx, node, key, made.left, made.right);
  }

  @Nullable
  V remove(T tx, int key) {
    R link = root;
    for (Node<R, V> node = at(tx, link); node != null; node = at(tx, link)) {
      if (node.key == key) {
        merge(tx, at(tx, node.left), at(tx, node.right), link);
        return node.value;
      }
      link = node.towards(key);
    }
    return null;
  }

  /** Visits the keys from {@code low} to {@code high}, both included, in order. */
  void visit(T tx, int low, int high, ObjIntConsumer<V> visitor) {
    visit(tx, root, low, high, visitor);
  }

  private void visit(T tx, R link, int low, int high, ObjIntConsumer<V> visitor) {
    Node<R, V> node = at(tx, link);
    if (node == null) {
      return;
    }
    if (low < node.key) {
      visit(tx, node.left, low, high, visitor);
    }
    if (low <= node.key && node.key <= high) {
      visitor.accept(node.value, node.key);
    }
    if (node.key < high) {
      visit(tx, node.right, low, high, visitor);
    }
  }

  private void split(T tx, @Nullable Node<R, V> tree, int key, R lesser, R greater) {
    if (tree == null) {
      peer.point(tx, lesser, null);
      peer.point(tx, greater, null);
    } else if (tree.key < key) {
      peer.point(tx, lesser, tree);
      split(tx, at(tx, tree.right), key, tree.right, greater);
    } else {
      peer.point(tx, greater, tree);
      split(tx, at(tx, tree.left), key, lesser, tree.left);
    }
  }

  private void merge(T tx, @Nullable Node<R, V> lesser, @Nullable Node<R, V> greater, R link) {
    if (lesser == null || greater == null) {
      peer.point(tx, link, lesser == null ? greater : lesser);
    } else if (priority(lesser.key) > priority(greater.key)) {
      peer.point(tx, link, lesser);
      merge(tx, at(tx, lesser.right), greater, lesser.right);
    } else {
      peer.point(tx, link, greater);
      merge(tx, lesser, at(tx, greater.left), greater.left);
    }
  }

  @SuppressWarnings("unchecked") // Links hold only nodes.
  private @Nullable Node<R, V> at(T tx, R link) {
    return (Node<R, V>) peer.follow(tx, link);
  }

  private static int priority(int key) {
    int mixed = key * 0x9E3779B9;
    return (mixed ^ mixed >>> 15) * 0x85EBCA6B;
  }
}
