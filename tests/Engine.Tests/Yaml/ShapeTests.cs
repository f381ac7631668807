using System.Reflection;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Yaml;

public class ShapeTests
{
    // Otherwise a file that is read while another is can be told that it lacks a key which it has.
    [Fact]
    public void A_thread_that_is_overtaken_while_it_finds_the_keys_gets_those_of_the_other()
    {
        var type = new Interrupted(typeof(MethodologyDefinition));
        var shape = new Shape(type);
        KeyDescription ofOther = null;
        type.Meanwhile = () => ofOther = shape.Key("name");

        var own = shape.Key("name");

        Assert.NotNull(own);
        Assert.Same(ofOther, own);
    }

    /// <summary>Does something else, once, while its properties are being read.</summary>
    private sealed class Interrupted(Type type) : TypeDelegator(type)
    {
        public Action Meanwhile { get; set; }

        public override PropertyInfo[] GetProperties(BindingFlags bindingAttr)
        {
            (var interruption, Meanwhile) = (Meanwhile, null);
            interruption?.Invoke();
            return base.GetProperties(bindingAttr);
        }
    }
}
