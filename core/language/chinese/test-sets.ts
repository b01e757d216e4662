export default {
  'line {0} is not valid YAML ({1}); {2}': '第 {0} 行不是合法的 YAML（{1}）；{2}',
  'this name or field is there twice; keep one': '这个文件名或字段写了两次，请只保留一个',
  'indent with spaces, not tabs': '请用空格缩进，不要用制表符',
  'write each colon in ASCII, not full-width, with a space after it': '冒号要用半角，后面加一个空格',
  'a quote or a bracket is not closed, or a comma is missing, in this line or above it':
    '这一行或前面有引号、括号没有闭合，或者少了逗号',
  '`*`, `&`, `!` or `<<` cannot be used in this way; write the settings out in full':
    '`*`、`&`、`!` 或 `<<` 不能这样用，请把设置完整写出来',
  'it has a control character; remove it': '里面有控制字符，请删掉',
  'indent the fields of a test alike, and put a colon and a space after each name, in this line and the one above':
    '请检查这一行和上一行：同一个测试点的字段要缩进一致，每个名字后面要有冒号和一个空格',
  "{0} are outside the statement's bounds": '{0} 都超出了题面的数据范围',
  'apart from its form, {0} has a fault: {1}': '除了格式问题，{0} 还有错误：{1}',
  'following the links is past the limit of {0} steps; put the files themselves in the set':
    '解析链接超过了 {0} 步的上限；请把文件本身放进数据里',
  'the pattern {0} is longer than any name, or past the limit of {1} for `**/`; write a simpler one':
    '忽略规则 {0} 太长，或者其中的 `**/` 超过了 {1} 个的上限；请写得简单一些',
  'a full-width or other non-ASCII character': '有全角或其他非 ASCII 字符',
  'a blank before the number': '数字前面有空白',
  '{0} in place of {1}': '把 {1} 写成了 {0}',
  '{0} is a nested archive, which is not opened': '{0} 是嵌套的压缩包，不会被打开',
  '{0} is a link or special file, which is not followed': '{0} 是链接或特殊文件，不会被读取',
  '{0} is a duplicate name: the last member of this name was used': '有多个文件都叫 {0}，只用了最后一个',
  'the input ends before m: it holds only one number': '输入里只有一个数，还没读到 m 就结束了',
  '{0}; no input in its folder is valid, so they probably belong to another problem':
    '{0}；这个文件夹里没有一个输入文件是合法的，它们很可能属于别的题目',
  'the answer file {0} cannot be read: it holds an input': '答案文件内容有误：{0} 里是一份输入',
  'the answer file {0} cannot be read: it holds {1}, not one whole number':
    '答案文件内容有误：{0} 里是 {1}，而不是一个整数',
  'the answer file {0} cannot be read: it is empty': '答案文件内容有误：{0} 是空的',
  'the answer file {0} cannot be read: {1}': '答案文件 {0} 无法读取：{1}',
  'a judge would fail every right program, since the answer file {0} has {1}':
    '答案文件 {0} 会让正确的程序也被判错：{1}',
  'the answer file {0} has {1}': '答案文件 {0} 的格式不规范：{1}',
  'the test set holds no inputs; it has no files, so put the inputs in it':
    '没有找到输入文件：里面是空的，请先把输入文件放进去',
  'the test set holds no inputs; this is a Word or Excel document: save it as text or CSV':
    '没有找到输入文件：这是 Word 或 Excel 文档，请另存为纯文本或 CSV',
  'the test set holds no inputs among its {0} [file|files] ({1}); {2} was not checked: {3}':
    '在 {0} 个文件（{1}）里没有找到输入文件；{2} 未检查：{3}',
  'the test set holds no inputs among its {0} [file|files] ({1}); name inputs like 1.in to see why they are not valid':
    '在 {0} 个文件（{1}）里没有找到输入文件；把输入文件命名为 1.in 这样的名字，就能看到它哪里不合法',
  'a special file, such as a device or a pipe': '设备、管道之类的特殊文件',
  'a hidden, backup or system file': '隐藏文件、备份文件或系统文件',
  'in a folder of results that p8888 wrote': '位于 p8888 生成的结果文件夹中',
  'in a folder of the package that holds no tests': '位于题目包里不放测试点的文件夹中',
  'an archive inside the set is not opened; if it is a copy of these tests, leave it out, and if it has others, unpack it':
    '数据里的压缩包不会被打开；如果它只是这些测试点的副本，请忽略它；如果里面另有测试点，请先解压',
  'no input pairs with this answer file; add the input, or rename or remove this file':
    '这个答案文件没有对应的输入文件；请补上输入文件，或者把它改名或删除',
  'the name is used twice with different content, and only the last was checked; rename or remove one':
    '有两个同名但内容不同的文件，只检查了最后一个；请把其中一个改名或删除',
  'a source, a document or configuration': '源代码、文档或配置文件',
  'it is {0}; put the file itself in the set': '这是{0}；请把文件本身放进数据里',
  'it could not be read: {0}': '无法读取：{0}',
  'it holds an input, but is named as an answer file; rename it': '里面是一份输入，文件名却像答案文件；请给它改名',
  'it looks like part of a test, but is not a valid input: {0}': '它看起来属于某个测试点，却不是合法的输入：{0}',
  'the pattern {0} matches no file; write a name as the report shows it':
    '忽略规则 {0} 没有匹配到任何文件；请按报告里显示的文件名来写',
  'the test set holds no inputs, apart from any among the ignored files': '除了已忽略的文件，没有找到输入文件',
  'a placeholder for a file that iCloud has not downloaded': '占位文件，iCloud 还没有下载它的内容',
  'left out by you': '已按你的要求忽略',
  'a link to an ignored file': '指向已忽略文件的链接',
  'a second answer file, which agrees with {0}': '多出来的答案文件，内容与 {0} 一致',
  'it disagrees with {0}, which was used; correct or remove it': '它与实际采用的 {0} 不一致，请改正或删除',
  'it holds {0}; {1}': '里面是 {0}；{1}',
  'it holds {0}, and {1} holds {2}; if both are answers to {3}, two programs disagree; if not, rename or remove this file':
    '里面是 {0}，而 {1} 里是 {2}；如果它们都是 {3} 的答案，说明两个程序的输出不一致；否则请把这个文件改名或删除',
  'the pattern {0} matches no file; did you mean {1}? Patterns start inside the set':
    '忽略规则 {0} 没有匹配到任何文件；是不是想写 {1}？规则里的路径从这套数据的内部算起',
  'it may be the answer to {0}; name it after its input, as in 1.in and 1.out, or remove it':
    '它可能是某个输入文件（{0}）的答案；请像 1.in 和 1.out 那样与输入文件同名，或者删除它',
  'a duplicate name: the last member of this name was used': '文件重名，用的是最后一个',
  'this is a link to {0} that was checked out as text, as Git does on Windows; copy that file here, or clone with core.symlinks=true':
    '这本是指向 {0} 的链接，却被检出成了文本（Git 在 Windows 上会这样）；请把那个文件复制过来，或者用 core.symlinks=true 重新克隆',
  'a link in a loop': '循环的链接',
  'a link that leaves the set': '指向这套数据之外的链接',
  'a link to nothing in the set': '指向不存在的文件的链接',
  'a link back to a folder that is checked already': '指回已检查过的文件夹的链接',
  'correct the problems of this test set first': '请先改正这套数据里的问题',
  "{0} is outside the statement's bounds": '{0} 超出了题面的数据范围',
  '{0} cannot be carried over: {1}': '无法沿用 {0} 的设置：{1}',
  '{0} has settings too; keep one of them': '{0} 里也有设置，请只保留一个',
  'it is past the limit of {0} MiB': '它超过了 {0} MiB 的上限',
  'it has several YAML documents; remove the lines `---`': '它包含多个 YAML 文档，请删掉 `---` 这样的行',
  "it must give each file's name its settings, as in `1.in: { score: 10 }`":
    '应该在每个文件名下面写它的设置，例如 `1.in: { score: 10 }`',
  '{0} names no test of this set': '这套数据里没有 {0} 这个测试点',
  '{0} fits both {1} and {2}; write its folder too': '{0} 既可能指 {1}，也可能指 {2}；请把文件夹也写上',
  '{0} must have its settings below it, as in `score: 10`': '{0} 下面应该是它的设置，例如 `score: 10`',
  '{0} has the field {1}, and Luogu knows only `{2}`': '{0} 下面有字段 {1}，而洛谷只支持 `{2}`',
  '`{0}` of {1} must be `true` or `false`, and is {2}': '{1} 的 `{0}` 应该是 `true` 或 `false`，实际是 {2}',
  '`{0}` of {1} must be a whole number with no sign or unit, and is {2}':
    '{1} 的 `{0}` 应该是不带正负号和单位的整数，实际是 {2}',
  "`{0}` of {1} differs from the one under this test's other file": '{1} 的 `{0}` 与这个测试点另一个文件名下写的不一致',
  '{0} has changed since it was checked; pack the set again': '{0} 在检查之后又被改动了，请重新打包',
  'an archive is opened only when it comes alone; drop or choose one at a time':
    '压缩包只有单独给出时才会被打开；请一次只拖入或选择一个',
  'a pointer to a file or folder that is in the set': '指针文件，它代表的文件或文件夹已经在数据里',
  'it holds an input, and {0} holds an answer; swap the two files':
    '里面是一份输入，而答案在 {0} 里；请把这两个文件对调',
  'the input is in {0}; swap the two files': '输入在 {0} 里；请把这两个文件对调',
  'a link of git-annex (run `git annex get` and `git annex unlock`)':
    'git-annex 的链接（请运行 `git annex get` 和 `git annex unlock`）',
  'this is a git-annex pointer, not the file itself; run `git annex get` and `git annex unlock` to fetch it':
    '这是 git-annex 的指针，不是文件本身；请运行 `git annex get` 和 `git annex unlock` 取回文件',
  'this is a DVC pointer, and its data is missing; run `dvc pull` to fetch it':
    '这是 DVC 的指针，它的数据还不在这里；请运行 `dvc pull` 取回',
  'this is a link that rclone saved as text; copy the set with `rclone copy --copy-links`':
    '这是被 rclone 存成文本的链接；请用 `rclone copy --copy-links` 复制这套数据',
  'this input has no answer file, and `complete` asks for one; add it':
    '这个输入没有答案文件，而 `complete` 要求每个输入都有；请补上',
  'a zip that p8888 wrote': '由 p8888 生成的 zip',
  'it is neither an input nor an answer; if it is a broken test, correct it, and if not, leave it out':
    '它既不是输入文件，也不是答案文件；如果是损坏的测试点，请改正，否则请忽略它',
};
