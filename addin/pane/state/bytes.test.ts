import { bytesOf } from "./bytes";

test("a huge file is refused unread, and one that can't be read is named", async () => {
  const arrayBuffer = jest.fn().mockRejectedValue(new Error("NotFoundError"));
  await expect(bytesOf({ name: "a.mp4", size: 3e9, arrayBuffer })).rejects.toThrow("a.mp4 is larger than 200 MB");
  expect(arrayBuffer).not.toHaveBeenCalled();
  await expect(bytesOf({ name: "b", size: 0, arrayBuffer })).rejects.toThrow("b can't be read: it is a folder");
});
