using CsCheck;
using TreeTransducers.Collections;

namespace TreeTransducers.Tests.Collections;

public class GroupingTests
{
    [Fact]
    public void EachUseGroupsAsLinqDoes() => Gen.Int[-3, 3].Array[0, 2].Array[0, 60].Array[1, 4].SampleSeeded(300, uses =>
    {
        var grouping = new Grouping();
        foreach (var keys in uses)
        {
            var expected = Enumerable.Range(0, keys.Length).GroupBy(item => string.Join(' ', keys[item])).ToList();
            grouping.Start(expected.Count);
            for (var item = 0; item < keys.Length; item++)
                Assert.Equal(expected.FindIndex(group => group.Contains(item)), keys[item] is [var only] ? grouping.Add(only, item) : grouping.Add(keys[item], item));
            Assert.Equal(expected.Count, grouping.Count);
            for (var group = 0; group < expected.Count; group++)
            {
                Assert.Equal(keys[expected[group].First()], grouping.Key(group).ToArray());
                Assert.Equal(expected[group], grouping.Items(group).ToArray());
                if (grouping.Key(group) is [var key]) Assert.Equal(expected[group], grouping.ItemsOf(key).ToArray());
            }
        }
    });
}
