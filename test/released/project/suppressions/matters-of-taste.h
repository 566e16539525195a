// Findings that a later version may no longer make. Their suppressions must not turn into findings then.
struct Settings {
  int width;
};
class Window {
 public:
  const Settings& settings() const { return settings_; }
  Settings& settings() { return settings_; }  // confidant-ignore leaked-handle
  int width() const { return settings_.width; }
  [[deprecated]] int doubleWidth() const { return 2 * width(); }  // confidant-ignore prefer-non-member

 private:
  friend int defaultWidth(const Window& window);  // confidant-ignore friend-unused
  Settings settings_;
};
int defaultWidth(const Window& window) { return window.width(); }

struct Widget {
  virtual ~Widget() = default;
  virtual void paint();
};
class Button : public Widget {
  void paint() override;  // confidant-ignore narrowed-override
};
