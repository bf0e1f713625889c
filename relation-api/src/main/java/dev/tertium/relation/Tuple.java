package dev.tertium.relation;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of atoms, ordered lexicographically: the paper's T n. */
public final class Tuple implements Comparable<Tuple> {
  /** The only tuple of arity 0. */
  public static final Tuple EMPTY = new Tuple(new Atom[0]);

  private final Atom[] atoms;

  private Tuple(Atom[] atoms) {
    this.atoms = atoms;
  }

  /** The tuple of these atoms. */
  public static Tuple of(Atom... atoms) {
    return new Tuple(Arrays.copyOf(atoms, atoms.length, Atom[].class));
  }

  /** The tuple of these atoms. */
  public static Tuple ofAll(Seq<? extends Atom> atoms) {
    return new Tuple(atoms.toJavaList().toArray(new Atom[0]));
  }

  /** The tuple whose i-th atom is {@code atomAt(i)}. */
  public static Tuple tabulate(int arity, IntFunction<? extends Atom> atomAt) {
    Atom[] atoms = new Atom[arity];
    for (int i = 0; i < arity; i++) {
      atoms[i] = atomAt.apply(i);
    }
    return new Tuple(atoms);
  }

  /** The number of atoms. */
  public int arity() {
    return atoms.length;
  }

  /** The atom at a position, counted from 0. */
  public Atom get(int position) {
    return atoms[position];
  }

  /** The atoms of this tuple, then those of the other. */
  public Tuple concat(Tuple other) {
    Atom[] both = Arrays.copyOf(atoms, atoms.length + other.atoms.length);
    System.arraycopy(other.atoms, 0, both, atoms.length, other.atoms.length);
    return new Tuple(both);
  }

  /** The atoms from one position up to, but not including, another. */
  public Tuple slice(int from, int to) {
    Objects.checkFromToIndex(from, to, atoms.length);
    return new Tuple(Arrays.copyOfRange(atoms, from, to));
  }

  @Override
  public int compareTo(Tuple other) {
    return Arrays.compare(atoms, other.atoms);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tuple tuple && Arrays.equals(atoms, tuple.atoms);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(atoms);
  }

  @Override
  public String toString() {
    return Vector.of(atoms).mkString("(", ", ", ")");
  }
}
