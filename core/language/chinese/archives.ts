export default {
  '{0}, or {1}': '{0}；或者{1}',
  'the path {0} is past the limit of {1} folders deep; move it up, or remove it':
    '路径 {0} 超过了 {1} 层文件夹的上限；请把它移到浅一些的位置，或者删掉',
  "the members' names are past the limit of {0} MiB in all; shorten them, or split the test set":
    '文件名总共超过了 {0} MiB 的上限；请缩短文件名，或者把数据拆成几份',
  "the tar's headers and padding are past the limit of {0} MiB; pack it as zip":
    '这个 tar 的文件头和填充超过了 {0} MiB 的上限，请改用 zip 打包',
  'this member is stored as a sparse file, which cannot be read; pack it without `-S`, or as zip':
    '这个文件按稀疏文件存储，无法读取；请去掉 `-S` 重新打包，或者改用 zip',
  'the test set is past the limit of {0} members; split it': '这套数据的文件超过了 {0} 个的上限，请拆成几份',
  "a member's name is past the limit of {0} bytes": '压缩包里有文件名超过了 {0} 字节的上限',
  'the test set unpacks past the limit of {0} GiB; split it': '这套数据解压后超过了 {0} GiB 的上限，请拆成几份',
  'this is not a zip or a tar; for one input, use p8888 solve':
    '这不是 zip 或 tar 压缩包；求解单个输入文件请用 p8888 solve',
  'the tar is cut short or damaged ({0}); pack or upload it again':
    '这个 tar 不完整或已损坏（{0}），请重新下载或重新打包',
  'the tar is cut short or damaged after {0} ({1}); pack or upload it again':
    '这个 tar 在 {0} 之后不完整或已损坏（{1}），请重新下载或重新打包',
  'its end mark is missing': '缺少结束标记',
  'a header is not valid': '有一个文件头已损坏',
  'an extended header is too long': '有一个扩展文件头太长',
  'the zip is cut short or damaged ({0}); pack or upload it again, as one file':
    '这个 zip 不完整或已损坏（{0}），请重新下载或重新打包；如果它是分卷压缩的，请改成单个文件',
  "the zip's directory is past the limit of {0} MiB; split it":
    '这个 zip 的目录超过了 {0} MiB 的上限，请拆成几个压缩包',
  'its directory has more entries than it counts': '目录的条目比它记录的数量多',
  'its directory is missing': '找不到它的目录',
  'its directory cannot be read': '它的目录无法读取',
  'this is one volume of a split zip, which cannot be read; pack the set again as one file':
    '这是分卷 zip 中的一卷，无法读取；请重新打包成单个文件',
  'this member is corrupt ({0}); pack the archive again': '压缩包里的这个文件已损坏（{0}），请重新打包',
  'this member is encrypted; pack it without a password': '压缩包里的这个文件加了密，请去掉密码重新打包',
  'method {0}': '{0} 号算法',
  'this member is compressed with {0}; pack it with Deflate': '压缩包里的这个文件用 {0} 压缩，请改用 Deflate 重新打包',
  'its data cannot be inflated': '数据无法解压',
  'its header is missing': '缺少文件头',
  'it overlaps the next': '与下一个文件重叠',
  'it unpacks past its declared size': '解压后比记录的大小更大',
  'it is shorter than its declared size': '解压后比记录的大小更小',
  'its CRC is wrong': 'CRC 校验不通过',
};
