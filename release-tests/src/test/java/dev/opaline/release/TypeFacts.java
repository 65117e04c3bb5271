package dev.opaline.release;

import static java.lang.reflect.Modifier.FINAL;
import static java.lang.reflect.Modifier.PROTECTED;
import static java.lang.reflect.Modifier.PUBLIC;
import static java.lang.reflect.Modifier.STATIC;
import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a program's source and class files can depend on in one type. Inherited members count as its
 * own, so a method may move up. What a sealed type permits is left out.
 */
final class TypeFacts {
  /** Programs can extend the type, implement it, or annotate with it. */
  static final String OPEN = "is open";

  /** A program that does so has to supply this method. */
  static final String DUTY = "demands ";

  private final Class<?> type;
  private final boolean open;
  private final List<String> facts = new ArrayList<>();

  private TypeFacts(Class<?> type) {
    this.type = type;
    open = !isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || visible(type.getDeclaredConstructors()).findAny().isPresent());
  }

  static List<String> of(Class<?> type) throws IllegalAccessException {
    if (!isVisible(type)) {
      return List.of();
    }
    TypeFacts own = new TypeFacts(type);
    own.describeType();
    own.describeMethods();
    own.describeFields();
    return own.facts;
  }

  private void describeType() {
    add("is " + modifiers(type.getModifiers() & ~FINAL) + kind()
        + bounds(type.getTypeParameters()));
    if (open) {
      add(OPEN);
    }
    if (isFunctional(type)) {
      add("can be a lambda");
    }
    supertypes(type)
        .filter(above -> isVisible(raw(above)))
        .filter(above -> above != Object.class && !type.isEnum())
        .forEach(above -> add("extends " + above.getTypeName()));
    for (Retention retention : type.getAnnotationsByType(Retention.class)) {
      add("is kept at " + retention.value());
    }
    for (Target target : type.getAnnotationsByType(Target.class)) {
      Stream.of(target.value()).forEach(place -> add("annotates a " + place));
    }
    String use = isAbstract(type.getModifiers()) ? "super" : "new";
    visible(type.getDeclaredConstructors())
        .forEach(constructor -> add("has " + signature(constructor, use)));
  }

  private void describeMethods() {
    List<Method> methods = Stream.concat(
            visible(type.getMethods()),
            ancestry()
                .flatMap(each -> visible(each.getDeclaredMethods()))
                .filter(method -> isProtected(method.getModifiers())))
        .filter(method -> !method.getDeclaringClass().getName().startsWith("java."))
        .toList();
    for (Method method : methods) {
      add("has "
          + signature(
              method, method.getGenericReturnType().getTypeName() + " " + method.getName()));
      describeLambdas(method, methods);
    }
    if (open) {
      Stream.concat(methods.stream(), abstractMethods(type))
          .filter(method -> isAbstract(method.getModifiers()) && method.getDefaultValue() == null)
          .forEach(method -> add(DUTY + method.getName() + parameters(method)));
    }
  }

  /** A second overload that takes a lambda in the same place makes callers' lambdas ambiguous. */
  private void describeLambdas(Method method, List<Method> methods) {
    for (int i = 0; i < method.getParameterCount(); i++) {
      int place = i;
      String takers = methods.stream()
          .filter(other -> other.getName().equals(method.getName()))
          .filter(other -> other.getParameterCount() == method.getParameterCount())
          .map(other -> other.getParameterTypes()[place])
          .filter(TypeFacts::isFunctional)
          .map(Class::getName)
          .distinct()
          .sorted()
          .collect(joining(" or "));
      if (!takers.isEmpty()) {
        add("takes a lambda for argument %d of %d of %s only as %s"
            .formatted(place + 1, method.getParameterCount(), method.getName(), takers));
      }
    }
  }

  private void describeFields() throws IllegalAccessException {
    for (Field field :
        ancestry().flatMap(each -> visible(each.getDeclaredFields())).toList()) {
      // Compilers copy a constant's value into the program.
      boolean constant = isStatic(field.getModifiers())
          && isFinal(field.getModifiers())
          && (field.getType().isPrimitive() || field.getType() == String.class)
          && field.trySetAccessible();
      add("has " + modifiers(field.getModifiers()) + field.getGenericType().getTypeName() + " "
          + field.getName() + (constant ? " = " + field.get(null) : ""));
    }
  }

  private String signature(Executable member, String name) {
    int matters = open && !(member instanceof Constructor) ? ~0 : ~FINAL;
    String thrown = Stream.of(member.getGenericExceptionTypes())
        .filter(TypeFacts::isChecked)
        .map(exception -> " throws " + exception.getTypeName())
        .sorted()
        .collect(joining());
    return modifiers(member.getModifiers() & matters)
        + (bounds(member.getTypeParameters()) + " ").stripLeading()
        + name
        + parameters(member)
        + thrown;
  }

  private String kind() {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : "class";
  }

  private Stream<Class<?>> ancestry() {
    return Stream.concat(Stream.of(type), supertypes(type).map(TypeFacts::raw));
  }

  private void add(String fact) {
    facts.add(type.getName() + " " + fact.replaceAll("java\\.lang\\.(?=[A-Z])", ""));
  }

  private static String parameters(Executable member) {
    String list = Stream.of(member.getGenericParameterTypes())
        .map(Type::getTypeName)
        .collect(joining(", ", "(", ")"));
    return member.isVarArgs() ? list.replace("[])", "...)") : list;
  }

  private static String bounds(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> Stream.of(variable.getBounds())
                .map(Type::getTypeName)
                .collect(joining(" & ", variable + " extends ", "")))
            .collect(joining(", ", "<", ">"));
  }

  private static String modifiers(int all) {
    return (Modifier.toString(all & (PROTECTED | STATIC | FINAL)) + " ").stripLeading();
  }

  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .flatMap(above -> Stream.concat(Stream.of(above), supertypes(raw(above))));
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static boolean isChecked(Type exception) {
    return !(exception instanceof Class<?> known
        && (RuntimeException.class.isAssignableFrom(known) || Error.class.isAssignableFrom(known)));
  }

  private static boolean isFunctional(Class<?> type) {
    return type.isInterface()
        && !type.isSealed()
        && !type.isAnnotation()
        && abstractMethods(type).count() == 1;
  }

  /** Those that {@code Object} does not supply, as it does {@code Comparator.equals}. */
  private static Stream<Method> abstractMethods(Class<?> type) {
    return visible(type.getMethods())
        .filter(method -> isAbstract(method.getModifiers()))
        .filter(method -> Stream.of(Object.class.getMethods())
            .noneMatch(supplied -> supplied.getName().equals(method.getName())
                && Objects.deepEquals(supplied.getParameterTypes(), method.getParameterTypes())));
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(member -> (member.getModifiers() & (PUBLIC | PROTECTED)) != 0)
        .filter(member -> !member.isSynthetic());
  }

  private static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (PUBLIC | PROTECTED)) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }
}
