package volxl.released;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * What a release does not promise, though it is public. That is a type or member that it first
 * added as INTERNAL, or that overrides one; what lies within such a type, or within one that is not
 * public; and a member that it added to an older INTERNAL type, if its signature needs one of
 * those.
 */
final class InternalNames {
  /** A type, or a member with its signature, by japicmp's name for it. */
  private static final class Element {
    private final String name;
    private final Element owner;
    private final boolean visible;
    private final String signature;
    private final List<String> supertypes = new ArrayList<>();
    private boolean marked;

    Element(String name, Element owner, int access, String signature) {
      this.name = name;
      this.owner = owner;
      this.visible = (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
      this.signature = signature;
    }

    AnnotationVisitor reader(String annotation) {
      return new AnnotationVisitor(Opcodes.ASM9) {
        @Override
        public void visitEnum(String key, String type, String value) {
          marked |= annotation.equals("Lorg/apiguardian/api/API;") && value.equals("INTERNAL");
        }
      };
    }
  }

  private final Set<String> earlier = new HashSet<>();
  private final Map<String, Element> elements = new HashMap<>();

  private InternalNames() {}

  /** The jars are those of the releases, the oldest first. */
  static Set<String> firstAddedByLast(List<Path> jars) throws IOException {
    InternalNames names = new InternalNames();
    for (Path jar : jars) {
      names.elements.values().stream()
          .filter(names::isHeld)
          .map(element -> element.name)
          .toList()
          .forEach(names.earlier::add);
      names.elements.clear();
      names.read(jar);
    }
    Set<String> free = new TreeSet<>();
    for (Element element : names.elements.values()) {
      boolean listedWithItsType = element.owner != null && !names.isHeld(element.owner);
      if (element.visible && !names.isHeld(element) && !listedWithItsType) {
        free.add(element.name);
      }
    }
    return free;
  }

  private boolean isHeld(Element element) {
    return isReachable(element) && !isFree(element);
  }

  private boolean isReachable(Element element) {
    Element outer = outer(element);
    return element.visible && (outer == null || isReachable(outer));
  }

  private boolean isFree(Element element) {
    if (earlier.contains(element.name)) {
      return false;
    }
    Element outer = outer(element);
    return element.marked
        || (element.owner != null && overridesAnInternal(element, element.owner))
        || (outer != null && isFree(outer))
        || (isInternal(outer) && (element.owner == null || needsAFreeType(element)));
  }

  private boolean overridesAnInternal(Element member, Element type) {
    String own = member.name.substring(member.name.indexOf('#'));
    for (String parent : type.supertypes) {
      Element overridden = elements.get(parent + own);
      if ((overridden != null && overridden.marked)
          || (elements.containsKey(parent) && overridesAnInternal(member, elements.get(parent)))) {
        return true;
      }
    }
    return false;
  }

  private boolean isInternal(Element type) {
    return type != null && (type.marked || isInternal(outer(type)));
  }

  private boolean needsAFreeType(Element member) {
    return Arrays.stream(member.signature.split("[;<]", -1))
        .filter(part -> part.contains("Lvolxl/"))
        .map(part -> elements.get(part.substring(part.indexOf("volxl/")).replace('/', '.')))
        .anyMatch(this::isFree);
  }

  private Element outer(Element element) {
    int nested = element.name.lastIndexOf('$');
    return element.owner != null || nested < 0
        ? element.owner
        : elements.get(element.name.substring(0, nested));
  }

  private void read(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".class")) {
          new ClassReader(zip.getInputStream(entry)).accept(new Reader(), ClassReader.SKIP_CODE);
        }
      }
    }
  }

  private final class Reader extends ClassVisitor {
    private Element type;

    Reader() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visit(
        int version, int access, String name, String generic, String parent, String[] interfaces) {
      type = add(new Element(name.replace('/', '.'), null, access, ""));
      Stream.concat(Stream.of(parent), Arrays.stream(interfaces))
          .forEach(each -> type.supertypes.add(each.replace('/', '.')));
    }

    @Override
    public AnnotationVisitor visitAnnotation(String annotation, boolean kept) {
      return type.reader(annotation);
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String descriptor, String generic, Object value) {
      Element field = add(new Element(type.name + "#" + name, type, access, descriptor + generic));
      return new FieldVisitor(Opcodes.ASM9) {
        @Override
        public AnnotationVisitor visitAnnotation(String annotation, boolean kept) {
          return field.reader(annotation);
        }
      };
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String generic, String[] thrown) {
      String own = name.equals("<init>") ? type.name.replaceFirst(".*\\.", "") : name;
      String parameters =
          Arrays.stream(Type.getArgumentTypes(descriptor))
              .map(Type::getClassName)
              .collect(joining(",", "(", ")"));
      Element method =
          add(new Element(type.name + "#" + own + parameters, type, access, descriptor + generic));
      return new MethodVisitor(Opcodes.ASM9) {
        @Override
        public AnnotationVisitor visitAnnotation(String annotation, boolean kept) {
          return method.reader(annotation);
        }
      };
    }

    private Element add(Element element) {
      elements.put(element.name, element);
      return element;
    }
  }
}
